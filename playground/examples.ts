import type { SampleName } from "./protocol.js";

export interface Example {
  readonly title: string;
  readonly source: SampleName;
  readonly sql: string;
  /** Set if the example is there to show an error, which ANSI mode raises. */
  readonly fails?: boolean;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: "Order totals",
    source: "orders",
    sql: `-- Edit this, and every panel follows.
SELECT
  customer,
  make_timestamp_ntz(order_date, order_time) AS placed_at,
  price * quantity AS total,
  CASE WHEN total > 500 THEN 'large' ELSE 'small' END AS size
FROM orders
WHERE quantity > 2 AND country IN ('SE', 'FR', 'JP')`,
  },
  {
    title: "The clock",
    source: "orders",
    sql: `-- The clock is read once a run, before the loop.
-- No instant is written into the generated code.
SELECT
  id,
  make_timestamp_ntz(order_date, order_time) AS placed_at,
  localtimestamp() - placed_at AS age,
  placed_at > localtimestamp() - INTERVAL 2 YEARS AS is_recent
FROM orders`,
  },
  {
    title: "Features for a model",
    source: "orders",
    sql: `SELECT
  id,
  dayofweek(order_date) IN (1, 7) AS weekend,
  hour(order_time) BETWEEN 9 AND 17 AS office_hours,
  round(ln(1 + quantity * price), 3) AS log_total,
  coalesce(discount, 0) AS discount,
  pmod(hash(customer), 16) AS bucket
FROM orders`,
  },
  {
    title: "Time zones",
    source: "requests",
    sql: `-- Change the zone and watch these move.
-- Europe's clocks jumped at 01:00 UTC that day.
SELECT
  at,
  date_format(at, 'EEE d MMM, HH:mm xxx') AS local,
  date_trunc('DAY', at) AS midnight,
  convert_timezone('Asia/Tokyo', at) AS in_tokyo
FROM requests`,
  },
  {
    title: "ANSI errors",
    source: "orders",
    fails: true,
    sql: `-- Some coupons say 'none'. ANSI mode stops there.
-- For NULL, switch ANSI off or write try_cast.
SELECT id, coupon, CAST(coupon AS INT) AS percent
FROM orders`,
  },
  {
    title: "URLs, regexes and hashes",
    source: "requests",
    sql: `SELECT
  parse_url(url, 'HOST') AS host,
  regexp_extract(url, r'/(\\w+)/\\d+', 1) AS resource,
  mask(split_part(email, '@', 1)) AS masked,
  left(sha2(email, 256), 12) AS pseudonym
FROM requests
WHERE status >= 400`,
  },
  {
    title: "JSON and VARIANT",
    source: "requests",
    sql: `SELECT
  get_json_object(payload, '$.device.os') AS os,
  parse_json(payload):retries::int AS retries,
  to_json(named_struct('status', status, 'slow', millis > 500)) AS summary
FROM requests`,
  },
  {
    title: "Arrays and lambdas",
    source: "orders",
    sql: `SELECT
  tags,
  transform(tags, tag -> upper(tag)) AS loud,
  exists(tags, tag -> tag = 'gift') AS is_gift,
  aggregate(sequence(1, quantity), 0, (sum, n) -> sum + n) AS triangle
FROM orders`,
  },
  {
    title: "Spark's small print",
    source: "orders",
    sql: `-- No table needed. Spark gives the same answers.
SELECT
  0.1 + 0.2 AS exact,
  0.1D + 0.2D AS binary,
  1.00 / 3 AS third,
  bround(2.5) AS to_even,
  add_months(DATE '2024-01-31', 1) AS leap_day,
  2 IN (1, NULL) AS unknown`,
  },
];
