import type { Offer } from "./session/source";
import { sentence } from "./wording";

/** What went wrong, as the API's JSON errors say it. */
export interface Fault {
  code: string;
  message: string;
  line?: number;
  column?: number;
}

/** A request that the server refused or never got. */
export class Failure extends Error {
  constructor(
    readonly fault: Fault,
    /** The same request may well succeed later: the server is away or busy. */
    readonly passing: boolean,
    /** Other ways to read a file that did not open. */
    readonly offers: readonly Offer[] = [],
  ) {
    super(fault.message);
  }
}

export function unreachable(): Failure {
  return new Failure({ code: "unreachable", message: "the server cannot be reached" }, true);
}

/** What a proxy means by a bare status. */
const proxyFaults: Record<number, Fault> = {
  401: { code: "denied", message: "the server wants you to sign in; reload the page" },
  403: { code: "denied", message: "the server does not allow this; you may need to sign in again" },
  404: { code: "unknown", message: "the server has nothing at this address" },
  408: { code: "unavailable", message: "the request took too long to arrive; try again" },
  413: { code: "limit", message: "the upload is larger than this server allows" },
  414: { code: "limit", message: "the address is longer than this server allows" },
  429: { code: "busy", message: "the server has had too many requests; try again in a minute" },
  431: { code: "limit", message: "the address or the cookies are longer than this server allows" },
};

function parsed(body: string): { error?: Partial<Fault>; offers?: Offer[] } | null {
  try {
    return JSON.parse(body);
  } catch {
    return null;
  }
}

function isFault(error: Partial<Fault> | undefined): error is Fault {
  return typeof error?.code === "string" && typeof error.message === "string";
}

/** The failure that a reply stands for. Its body may be a proxy's page and not our JSON. */
export function refusal(status: number, body: string): Failure {
  if (status === 502 || status === 504) return unreachable(); // only a proxy says these
  const reply = parsed(body);
  const fault = isFault(reply?.error) ? reply.error : proxyFaults[status];
  if (fault) return new Failure(fault, fault.code === "busy" || fault.code === "unavailable", reply?.offers);
  if (status > 500) return unreachable();
  const message = `the server could not handle the request, and gave only the status ${status}`;
  return new Failure({ code: "unknown", message }, false);
}

/** A sentence for any error, with its place where it has one. */
export function explain(error: unknown): string {
  if (!(error instanceof Failure)) return sentence(error instanceof Error ? error.message : String(error));
  const { message, line, column } = error.fault;
  const place = line ? `line ${line}${column ? `, column ${column}` : ""}: ` : "";
  return sentence(place + message);
}

/** A reply that was read to its end. */
export interface Reply {
  text: string;
  headers: Headers;
}

/** Unlike a browser's own decoding, this keeps the byte-order mark that a spreadsheet needs. */
export function textOf(body: ArrayBuffer): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(body);
}

/** Rejects with a Failure, or with the signal's reason once it is aborted. */
export async function request(path: string, init: RequestInit = {}): Promise<Reply> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, init);
    text = textOf(await response.arrayBuffer());
  } catch {
    init.signal?.throwIfAborted();
    throw unreachable();
  }
  if (!response.ok) throw refusal(response.status, text);
  return { text, headers: response.headers };
}

/** Posts a file or a form as it is, and anything else as JSON. */
export function post(path: string, body: Blob | object, signal?: AbortSignal): Promise<Reply> {
  if (body instanceof Blob || body instanceof FormData)
    return request(path, { method: "POST", body, signal });
  const headers = { "Content-Type": "application/json" };
  return request(path, { method: "POST", body: JSON.stringify(body), headers, signal });
}

/** Posts, and reads the reply as JSON. */
export async function ask<T>(path: string, body: Blob | object, signal?: AbortSignal): Promise<T> {
  return JSON.parse((await post(path, body, signal)).text);
}

/** Like `ask`, for something that is being typed. The server answers with its mistake, which is thrown. */
export async function check<T>(path: string, body: object, signal?: AbortSignal): Promise<T> {
  const answer = await ask<T & { mistake?: Fault }>(path, body, signal);
  if (answer.mistake) throw new Failure(answer.mistake, false);
  return answer;
}
