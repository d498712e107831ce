/** The built-in workloads, over the table of events.ts. */

export const TIME_ZONE = "America/New_York";

export interface Workload {
  readonly name: string;
  readonly sql: string;
  /** The same work in DuckDB's dialect, if that differs. */
  readonly duckdb?: string;
}

/** The twelve that the geometric mean is taken over. */
export const FLAT_WORKLOADS: readonly Workload[] = [
  {
    name: "make-ntz",
    sql: "SELECT make_timestamp_ntz(d, t) AS a FROM events",
    duckdb: "SELECT d + t AS a FROM events",
  },
  {
    name: "recent",
    sql: "SELECT id, ntz FROM events WHERE ntz > localtimestamp() - INTERVAL 1 HOUR",
    duckdb: "SELECT id, ntz FROM events WHERE ntz > localtimestamp - INTERVAL 1 HOUR",
  },
  {
    name: "fused",
    sql: `SELECT id, make_timestamp_ntz(d, t) + INTERVAL 90 MINUTE AS a, hour(make_timestamp_ntz(d, t)) AS b,
      localtimestamp() AS c FROM events WHERE make_timestamp_ntz(d, t) < localtimestamp() AND qty > 10`,
    duckdb: `SELECT id, d + t + INTERVAL 90 MINUTE AS a, hour(d + t) AS b, localtimestamp AS c FROM events
      WHERE d + t < localtimestamp AND qty > 10`,
  },
  {
    name: "calendar",
    sql: "SELECT year(d) AS a, month(d) AS b, dayofweek(d) AS c, add_months(d, qty) AS e FROM events",
    duckdb:
      "SELECT year(d) AS a, month(d) AS b, dayofweek(d) + 1 AS c, CAST(d + to_months(qty) AS DATE) AS e FROM events",
  },
  { name: "zone", sql: "SELECT hour(ts) AS a, CAST(ts AS DATE) AS b FROM events" },
  {
    name: "double",
    sql: "SELECT price * (1 - disc) * qty AS a FROM events WHERE disc BETWEEN 0.02D AND 0.08D AND qty < 40",
    duckdb: "SELECT price * (1 - disc) * qty AS a FROM events WHERE disc BETWEEN 0.02 AND 0.08 AND qty < 40",
  },
  { name: "decimal", sql: "SELECT round(amount * (1 - rate), 2) AS a FROM events" },
  {
    name: "branches",
    sql: `SELECT CASE WHEN status IN ('paid', 'sent') THEN big + qty WHEN qty IS NULL THEN 0 ELSE big % 1000 END AS a
      FROM events`,
  },
  {
    name: "strings",
    sql: "SELECT concat(upper(substring(email, 1, 8)), '-', status) AS a FROM events WHERE email LIKE '%echo%'",
    duckdb: "SELECT upper(substring(email, 1, 8)) || '-' || status AS a FROM events WHERE email LIKE '%echo%'",
  },
  {
    name: "parse",
    sql: "SELECT to_timestamp_ntz(stamp, 'yyyy-MM-dd HH:mm:ss') AS a FROM events",
    duckdb: "SELECT strptime(stamp, '%Y-%m-%d %H:%M:%S') AS a FROM events",
  },
  {
    name: "format",
    sql: "SELECT date_format(ntz, 'dd MMM yyyy HH:mm') AS a FROM events",
    duckdb: "SELECT strftime(ntz, '%d %b %Y %H:%M') AS a FROM events",
  },
  { name: "regex", sql: "SELECT regexp_extract(email, '([0-9]+)@', 1) AS a FROM events" },
];

export const NESTED_WORKLOADS: readonly Workload[] = [
  {
    name: "lambda",
    sql: "SELECT aggregate(filter(scores, s -> s > qty), 0, (sum, s) -> sum + s * 2) AS a FROM events",
    duckdb: `SELECT list_reduce(list_filter(scores, lambda s: s > qty), lambda sum, s: sum + s * 2, 0) AS a FROM events`,
  },
  {
    name: "json-path",
    sql: "SELECT get_json_object(payload, '$.user.email') AS a FROM events",
    duckdb: "SELECT json_extract_string(payload, '$.user.email') AS a FROM events",
  },
];

export const WORKLOADS: readonly Workload[] = [...FLAT_WORKLOADS, ...NESTED_WORKLOADS];

export function workloadSQL(name: string): string {
  return (WORKLOADS.find((workload) => workload.name === name) as Workload).sql;
}
