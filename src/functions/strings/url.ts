import {
  compileQueryKey,
  parseUrl,
  queryParameter,
  raiseInvalidUrl,
  raiseUndecodableUrl,
  urlDecode,
  urlEncode,
  urlPart,
} from "../../runtime/text/url.js";
import { afterAll, caseWhen, invoke, prepared, stringLiteral, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { OPAQUE, STRING } from "../../types/data-type.js";
import {
  type CallContext,
  defineFunction,
  type FunctionRecord,
  nullOrError,
  reportedNullable,
  type Signature,
  signature,
} from "../define.js";

function extractPart([text, name, key]: readonly Expression[], call: CallContext): Expression {
  const url = invoke(parseUrl, [text], OPAQUE, nullOrError(raiseInvalidUrl, call.ansi && call.name === "parse_url"));
  const part = invoke(urlPart, [name, url], STRING, { returnsNull: true });
  if (key === undefined) return part;
  const value = invoke(queryParameter, [part, prepared(compileQueryKey, key)], STRING, { returnsNull: true });
  return caseWhen([[call.apply("=", name, stringLiteral("QUERY")), value]]);
}

const parsing: Signature = {
  args: [STRING, STRING],
  optional: [[STRING]],
  exact: true,
  // Spark evaluates the arguments first, even if a constant among them leaves only NULL to give.
  lower: (args, call) => unlessNull(args, afterAll(args, extractPart(args, call))),
};

export const urlFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "parse_url",
    doc: "A part of a URL: `PROTOCOL`, `AUTHORITY`, `USERINFO`, `HOST`, `PATH`, `FILE`, `REF`, `QUERY`, or one key's value in the query. An invalid URL fails in ANSI mode and is otherwise NULL.",
    examples: [
      ["parse_url('https://example.org:8080/a?q=1', 'HOST')", "example.org"],
      ["parse_url('https://example.org/?q=1&page=2', 'QUERY', 'page')", "2"],
    ],
    folds: "late",
    signatures: [parsing],
  }),
  defineFunction({
    name: "try_parse_url",
    doc: "`parse_url`, but NULL for an invalid URL.",
    examples: [["try_parse_url('not a url', 'PATH')", null]],
    folds: "late",
    signatures: [parsing],
  }),
  defineFunction({
    name: "url_encode",
    doc: "A string as an HTML form would send it, with `+` for a space.",
    examples: [["url_encode('a b/é')", "a+b%2F%C3%A9"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], STRING, urlEncode))],
  }),
  defineFunction({
    name: "url_decode",
    doc: "Undoes `url_encode`. It fails on a broken escape.",
    examples: [["url_decode('a+b%2F%C3%A9')", "a b/é"]],
    folds: "late",
    signatures: [reportedNullable(signature([STRING], STRING, urlDecode, nullOrError(raiseUndecodableUrl)))],
  }),
  defineFunction({
    name: "try_url_decode",
    doc: "`url_decode`, but NULL for a broken escape.",
    examples: [["try_url_decode('100%')", null]],
    folds: "late",
    signatures: [signature([STRING], STRING, urlDecode, { returnsNull: true })],
  }),
];
