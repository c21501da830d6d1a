// Every call that the page makes to the service. URLs are relative, so the page also works under a path prefix.

/** @import { Problem, Reply } from "../types.js" */

export const CURVES = "v1/curves";

/** A failure to show to the user, in the form of the service's own problems. */
export class ProblemError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @type {(error: unknown) => Problem} */
export function problemOf(error) {
  if (error instanceof ProblemError) return error.problem;
  return { title: "Something went wrong", detail: error instanceof Error ? error.message : String(error) };
}

/** @type {(url: string, init?: RequestInit) => Promise<Response>} */
async function call(url, init) {
  const response = await fetch(url, init).catch(() => {
    throw new ProblemError({ title: "No connection", detail: "The service did not answer. Check that it is running." });
  });
  if (response.ok) return response;
  if (response.headers.get("Content-Type")?.includes("problem+json")) throw new ProblemError(await response.json());
  throw new ProblemError({ title: "No answer", detail: `The server replied with status ${response.status}.` });
}

/**
 * Solves several requests in one round trip. Each gets a curve or a problem of its own.
 * @type {(requests: unknown[], signal?: AbortSignal) => Promise<{ curve?: Reply, problem?: Problem }[]>}
 */
export async function solveBatch(requests, signal) {
  const headers = { "Content-Type": "application/json" };
  const response = await call(`${CURVES}/batch`, {
    method: "POST",
    headers,
    body: JSON.stringify({ requests }),
    signal,
  });
  return (await response.json()).results;
}

/**
 * Solves one request, given in any format that the service reads.
 * @type {(body: BodyInit, type: string, query?: Record<string, string>) => Promise<Response>}
 */
export function solveBody(body, type, query = {}) {
  return call(`${CURVES}?${new URLSearchParams(query)}`, { method: "POST", headers: { "Content-Type": type }, body });
}

/** @type {() => Promise<string[]>} */
export const exampleNames = async () => (await call("playground/examples")).json();

/** @type {(name: string) => Promise<Blob>} */
export const exampleFile = async (name) => (await call(`playground/examples/${encodeURIComponent(name)}.json`)).blob();
