const TIMEOUT_MS = 15000;

/** A request that the agent answered with an error. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * A text that lasts on this device, or until the page closes where the browser forbids storage.
 * @param {string} key
 */
function kept(key) {
  let fallback = "";
  return {
    get() {
      try {
        return localStorage.getItem(key) ?? fallback;
      } catch {
        return fallback;
      }
    },
    /** @param {string} value */
    set(value) {
      try {
        localStorage.setItem(key, value);
      } catch {
        fallback = value;
      }
    },
  };
}

export const token = kept("lathewatch.token");
export const operator = kept("lathewatch.operator");

/** Takes the token out of the address, so that it stays out of sight and out of bookmarks. */
export function takeTokenFromAddress() {
  const given = /^#token=([\w-]+)$/.exec(location.hash);
  if (given) {
    token.set(given[1]);
    history.replaceState(null, "", location.pathname);
  }
}

/**
 * @param {string} route
 * @param {RequestInit} options
 */
export async function request(route, options = {}) {
  const secret = token.get();
  const response = await fetch(`api/v1/${route}`, {
    headers: secret ? { Authorization: `Bearer ${secret}` } : {},
    signal: AbortSignal.timeout(TIMEOUT_MS),
    ...options,
  });
  if (response.status === 401 && token.get() === secret) {
    token.set("");
  }
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(
      response.status,
      body.message ?? `HTTP ${response.status}`,
    );
  }
  return response;
}

/** @param {string} route */
export async function get(route) {
  return (await request(route)).json();
}

/**
 * Makes a change in the operator's name.
 * @param {string} route
 * @param {object} fields
 * @returns {Promise<Outcome>}
 */
export async function post(route, fields = {}) {
  const body = JSON.stringify({ ...fields, who: operator.get() || undefined });
  try {
    return await (await request(route, { method: "POST", body })).json();
  } catch (error) {
    const message =
      error instanceof Refusal
        ? `Refused: ${error.message}`
        : "The agent did not answer. See in the journal whether the change was made.";
    return { done: false, message };
  }
}
