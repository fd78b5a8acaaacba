// The API's JSON as the page uses it. docs/api.md describes each field.

type Level = "ok" | "warn" | "alarm" | "unknown" | "idle";
type Verdict = { level: Level; word: string; reason: string };
type Outcome = { done: boolean; message: string };
type Forces = { fc_n: number; ff_n: number; fp_n: number };
type Health = { state: "ok" | "fault" | "off"; detail: string };
type Session = {
  may_change: boolean;
  faults: { name: string; caption: string }[];
};
type TracePoint = {
  time_s: number;
  measured: Forces;
  predicted: Forces | null;
  half_band: Forces | null;
};
type Signal = {
  sample_rate_hz: number;
  points: { time_s: number; least: Forces | null; most: Forces | null }[];
};
type Entry = { id: number; time: string; type: string; [field: string]: any };

interface Alarm {
  id: number;
  kind: string;
  level: "warn" | "alarm";
  tool: number;
  time_s: number;
  evidence: string;
  next_step: string;
  active: boolean;
  acknowledged: boolean;
}

interface Edge {
  edge: number;
  state: "ok" | "warn" | "alarm";
  basis: string;
  vb_um: number | null;
  vb_sigma_um: number | null;
  vb_warn_um: number;
  vb_limit_um: number;
  cutting_time_s: number;
  remaining: { likely_s: number; least_s: number; most_s: number } | null;
}

type Tool = { number: number; name: string; edge: Edge };

interface Pass {
  number: number;
  nominal_mm: number;
  offset_um: number | null;
  applied_um: number | null;
  measured: Forces | null;
  result_mm: number | null;
  gauged: boolean;
}

interface Bore {
  number: number;
  tool: number;
  target_mm: number;
  pass_count: number;
  state: "working" | "finished" | "abandoned";
  reason: string;
  passes: Pass[];
  expected_error_um: number | null;
  error_sigma_um: number | null;
  taper_um: number | null;
  gauged_error_um: number | null;
  tolerance_um: number | null;
}

interface Status {
  machine: string;
  version: string;
  started: string;
  age_ms: number;
  stale: boolean;
  armed: boolean;
  cutting: boolean;
  sensor: Health;
  cnc: Health;
  storage: Health;
  pipeline: Health;
  counters: {
    sample_rate_hz: number;
    frames: number;
    frames_lost: number;
    cuts: number;
    latency_median_us: number;
    latency_p99_us: number;
  };
  control: {
    program: string;
    running: boolean;
    tool: number;
    spindle_rpm: number;
    feed_mm_min: number;
    override_percent: number;
  };
  tools: Tool[];
  alarms: Alarm[];
  bores: Bore[];
}
