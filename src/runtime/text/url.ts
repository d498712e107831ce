/** Form encoding, and URLs as java.net.URI reads them: by RFC 2396, and much more strictly than browsers do. */
import { fail, quote } from "../../errors.js";
import { type CompiledRegex, compileRegex } from "../regex/compile.js";
import { firstMatch } from "../regex/match.js";
import { decodeUtf8 } from "./utf8.js";
import { asJavaString } from "./validity.js";

export function urlEncode(text: string): string {
  return encodeURIComponent(asJavaString(text)).replace(/%20|[!'()~]/g, (found) =>
    found === "%20" ? "+" : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

const BROKEN_ESCAPE = /%(?![0-9a-fA-F]{2})/;

export function urlDecode(text: string): string | null {
  if (BROKEN_ESCAPE.test(text)) return null;
  return asJavaString(text)
    .replaceAll("+", " ")
    .replace(/(?:%..)+/g, decodeEscapes);
}

/** A run of escapes is decoded as a whole, because a character may take several. */
function decodeEscapes(run: string): string {
  return asJavaString(decodeUtf8(Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16))));
}

export function raiseUndecodableUrl(text: string): never {
  const reason = `${quote(text)} has a % without two hexadecimal digits. Use try_url_decode to get NULL instead.`;
  return fail("CANNOT_DECODE_URL", reason);
}

/** Each part as it is written, with its escapes. */
export interface Url {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/;
const SCHEME = /^[a-zA-Z][a-zA-Z0-9+.-]*$/;
/** Any character beyond ASCII may appear unescaped, unless it is a space or a control character. */
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;
const BRACKET = /[[\]]/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const MAX_PORT = 0x7fffffff;

/** Null if the text is not a URL. */
export function parseUrl(source: string): Url | null {
  const text = asJavaString(source);
  const parts: (string | undefined)[] | null = FORBIDDEN.test(text) ? null : PARTS.exec(text);
  if (parts === null) return null;
  const [, scheme, authority, path = "", query, fragment] = parts;
  if (scheme !== undefined && !SCHEME.test(scheme)) return null;
  if (text.includes("%") && [path, query, fragment].some((part = "") => BROKEN_ESCAPE.test(part))) return null;
  const isOpaque = scheme !== undefined && authority === undefined && !path.startsWith("/");
  if (isOpaque) return path === "" && query === undefined ? null : { scheme, fragment };
  if (BRACKET.test(path) || (authority === "" && path === "" && query === undefined && fragment === undefined)) {
    return null;
  }
  const server = authority ? parseAuthority(authority) : {};
  return server && { scheme, authority: authority || undefined, ...server, path, query, fragment };
}

/** An authority that names no server is still valid, but has neither host nor user. */
function parseAuthority(authority: string): Pick<Url, "userInfo" | "host"> | null {
  const [, userInfo, host = "", port = ""]: (string | undefined)[] = SERVER.exec(authority) ?? [];
  if (isHost(host) && Number(port) <= MAX_PORT && !BROKEN_ESCAPE.test(userInfo ?? "")) return { userInfo, host };
  return BRACKET.test(authority) || BROKEN_ESCAPE.test(authority) ? null : {};
}

function isHost(host: string): boolean {
  if (host.startsWith("[")) return isIPv6(/^\[([^%]*)(?:%[\w.]+)?\]$/.exec(host)?.[1] ?? "");
  const labels = (host.endsWith(".") ? host.slice(0, -1) : host).split(".");
  const isName = labels.every((label) => /^(?!-)[a-zA-Z0-9-]+(?<!-)$/.test(label));
  return (isName && (labels.length === 1 || /^[a-zA-Z]/.test(labels[labels.length - 1]))) || isIPv4(host);
}

function isIPv4(address: string): boolean {
  return /^\d+\.\d+\.\d+\.\d+$/.test(address) && address.split(".").every((byte) => Number(byte) <= 255);
}

function isIPv6(address: string): boolean {
  const last = address.lastIndexOf(":") + 1;
  const halves = (isIPv4(address.slice(last)) ? `${address.slice(0, last)}0:0` : address).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const hasRightSize = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRightSize && groups.every((group) => /^[0-9a-fA-F]{1,4}$/.test(group));
}

export function raiseInvalidUrl(text: string): never {
  return fail("INVALID_URL", `${quote(text)} is not a valid URL. Use try_parse_url to get NULL instead.`);
}

export function urlPart(name: string, url: Url): string | null {
  switch (name) {
    case "PROTOCOL":
      return url.scheme ?? null;
    case "AUTHORITY":
      return url.authority ?? null;
    case "USERINFO":
      return url.userInfo ?? null;
    case "HOST":
      return url.host ?? null;
    case "PATH":
      return url.path ?? null;
    case "QUERY":
      return url.query ?? null;
    case "FILE":
      return url.query === undefined ? (url.path ?? null) : `${url.path}?${url.query}`;
    case "REF":
      return url.fragment ?? null;
    default:
      return null;
  }
}

/** Spark does not quote the key, so it is a regular expression. */
export function compileQueryKey(key: string): CompiledRegex {
  return compileRegex(`(&|^)${key}=([^&]*)`);
}

export function queryParameter(query: string, key: CompiledRegex): string | null {
  return firstMatch(query, key)?.[2] ?? null;
}
