// Polls the agent and keeps what the page shows. Each poll asks only for what may be new.

import { Refusal, get, token } from "./api.js";
import { useUnits } from "./units.js";

export const TRACE_S = 60;
const JOURNAL_EVERY_MS = 3000;
const JOURNAL_TYPES =
  "alarm-raised,alarm-acknowledged,gauged,reading-confirmed,reading-withdrawn,bore-ended,edge-changed,edge-inspected,wear-measured,edge-entry-withdrawn,arming-changed,feed-steering-began,feed-steering-ended,spindle-varied,note";

export const feed = {
  /** @type {Status | null} */
  status: null,
  /** @type {Session} */
  session: { may_change: false, faults: [] },
  /** @type {TracePoint[]} */
  trace: [],
  /** @type {Entry[]} newest first */
  journal: [],
  /** @type {Feature[]} */
  features: [],
  /** @type {unknown} why the last poll failed */
  failure: null,
  /** When the status came, by a clock that is never set, and by the clock on the wall. */
  heard: { ms: 0, time: 0 },
};

let journalDueMs = 0;
let sessionKey = "";
let earlierKey = "";

export function needsToken() {
  return feed.failure instanceof Refusal && feed.failure.status === 401;
}

export async function poll() {
  try {
    await pollStatus();
    await Promise.all([pollTrace(), pollSession()]);
    feed.failure = null;
  } catch (error) {
    feed.failure = error;
    return;
  }
  // A stalled journal must not hold up the live figures; it has an alarm of its own.
  pollJournal().catch(console.warn);
}

/** A late reading can change any bore, so all are fetched whenever the earlier ones differ. */
async function pollStatus() {
  /** @type {Status} */
  let status = await get("status?bores=2");
  const key = `${status.started} ${status.earlier_bores}`;
  if (key === earlierKey) {
    const first = status.bores.at(0)?.number ?? 0;
    const held = feed.status?.bores ?? [];
    status.bores.unshift(...held.filter(({ number }) => number < first));
  } else {
    status = await get("status");
    earlierKey = key;
  }
  useUnits(status.display_units);
  const sameRun = feed.status?.started === status.started;
  feed.trace = sameRun ? feed.trace : [];
  feed.status = status;
  feed.heard = { ms: performance.now(), time: Date.now() };
}

async function pollTrace() {
  const last = feed.trace.at(-1);
  /** @type {{points: TracePoint[]}} */
  const { points } = await get(last ? `trace?after_s=${last.time_s}` : "trace");
  const fromS = (points.at(-1)?.time_s ?? -Infinity) - TRACE_S;
  feed.trace = [...feed.trace, ...points].filter(
    (point) => point.time_s >= fromS,
  );
}

async function pollSession() {
  const key = `${feed.status?.started} ${token.get()}`;
  if (key !== sessionKey) {
    feed.session = await get("session");
    sessionKey = key;
  }
}

async function pollJournal() {
  if (performance.now() >= journalDueMs) {
    journalDueMs = performance.now() + JOURNAL_EVERY_MS;
    const { entries } = await get(`history?limit=30&type=${JOURNAL_TYPES}`);
    const news = entries.at(-1)?.id !== feed.journal.at(0)?.id;
    feed.journal = entries.reverse();
    if (news) {
      feed.features = (await get("features")).features;
    }
  }
}
