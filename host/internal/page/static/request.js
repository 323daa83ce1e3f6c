// One request to the server. The Excel add-in shares this file.

/** An answer other than 200, with the server's sentence. */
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
 * Posts the body, or gets if there is none. While the server is full it tries again, a few times.
 * @param {string} path
 * @param {{token: string, body?: unknown, signal?: AbortSignal}} options
 * @returns {Promise<Response>}
 */
export async function request(path, { token, body, signal }) {
  const retries = 6;
  if (/[^ -~]/.test(token)) throw new Refusal(401, "a token has only plain characters");
  /** @type {RequestInit} */
  const init = { signal, headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) } };
  if (body !== undefined) Object.assign(init, { method: "POST", body: JSON.stringify(body) });
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(path, init).catch((cause) => {
      throw new Error(`the server at ${location.host} cannot be reached; is abaco serve running?`, { cause });
    });
    if (response.ok) return response;
    const problem = await response.json().catch(() => null);
    if (response.status !== 503 || attempt === retries) {
      throw new Refusal(response.status, problem?.detail ?? `the server answered with status ${response.status}`);
    }
    // The spread keeps those who were refused together from coming back together.
    const seconds = Math.min(Number(response.headers.get("Retry-After")) || 1, 10) * (1 + attempt * Math.random());
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}
