const TIMEOUT_MS = 15000;
const NAMELESS = "no name, on the page";

/** A request that the agent answered with an error. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Partial<Outcome>} body
   */
  constructor(status, body) {
    super(body.message ?? `HTTP ${status}`);
    this.status = status;
    this.question = body.question;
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
/** The token that only reads, if this device was ever given one. */
export const viewToken = kept("lathewatch.view-token");
export const operator = kept("lathewatch.operator");

/**
 * @param {string} route
 * @param {RequestInit} options
 * @param {string} secret
 */
export async function request(route, options = {}, secret = token.get()) {
  const response = await fetch(`api/v1/${route}`, {
    headers: {
      "Lathewatch-Sentences": "display-units",
      ...(secret ? { Authorization: `Bearer ${secret}` } : {}),
    },
    signal: AbortSignal.timeout(TIMEOUT_MS),
    ...options,
  });
  if (response.status === 401 && token.get() === secret) {
    viewToken.set(viewToken.get() === secret ? "" : viewToken.get());
    token.set(viewToken.get());
    operator.set("");
  }
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response.status, body);
  }
  return response;
}

/**
 * @param {unknown} error of a request
 * @returns {Outcome}
 */
export function explained(error) {
  const message =
    error instanceof Refusal ? error.message : "The agent did not answer.";
  return { done: false, message };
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
  const body = JSON.stringify({ ...fields, who: operator.get() || NAMELESS });
  try {
    return await (await request(route, { method: "POST", body })).json();
  } catch (error) {
    return error instanceof Refusal
      ? {
          done: false,
          message: `Refused: ${error.message}`,
          question: error.question,
        }
      : {
          done: false,
          message:
            "The agent did not answer. See in the journal whether the change was made.",
        };
  }
}
