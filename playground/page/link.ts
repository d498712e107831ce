/** The query travels in the fragment of the address, which a browser never sends to a server. */
import type { Job } from "../protocol.js";

export type Shared = Omit<Job, "race">;

export function toFragment({ sql, source, timeZone, ansi }: Shared): string {
  const fields = new URLSearchParams({ zone: timeZone, ansi: ansi ? "on" : "off" });
  if (typeof source === "string") fields.set("data", source);
  fields.set("sql", sql);
  // Chat programs take a star for emphasis.
  return `#${fields}`.replaceAll("*", "%2A");
}

export function fromFragment(fragment: string, defaults: Shared): Shared {
  const fields = new URLSearchParams(fragment.slice(1));
  const data = fields.get("data");
  return {
    sql: fields.get("sql") ?? defaults.sql,
    source: data === "orders" || data === "requests" ? data : defaults.source,
    timeZone: fields.get("zone") || defaults.timeZone,
    ansi: fields.get("ansi") !== "off",
  };
}
