/** The benchmarks' table: uniformly random, unsorted and from fixed seeds. gnista itself works it out. */
import type { compile, Table } from "../src/index.js";

/** Ways to make the data harder. */
export interface Twists {
  /** One row in twenty has 9999-12-31. */
  readonly farDates?: boolean;
  /** `big` and `wide` use all their digits. With `false`, they use six. */
  readonly fullWidth?: boolean;
  /** The words of `email` are Cyrillic and Greek. */
  readonly nonAscii?: boolean;
}

const WORDS = "array('alpha', 'Bravo', 'charlie', 'delta', 'echo', 'foxtrot', 'golf', 'hotel')";
const FOREIGN_WORDS = "array('альфа', 'Браво', 'чарли', 'δέλτα', 'echo', 'фокстрот', 'γκολφ', 'отель')";

export function events(compileQuery: typeof compile, rows: number, twists: Twists = {}): Table {
  let seed = 0;
  const random = (): string => `rand(${++seed})`;
  const below = (bound: number): string => `CAST(${random()} * ${bound} AS ${bound < 2 ** 31 ? "INT" : "BIGINT"})`;
  const sometimesNull = (value: string): string => `if(${random()} < 0.02, NULL, ${value})`;
  const sometimesFar = (value: string, far: string): string =>
    twists.farDates ? `if(${random()} < 0.05, ${far}, ${value})` : value;
  const word = (): string => `${twists.nonAscii ? FOREIGN_WORDS : WORDS}[${below(8)}]`;
  const since1990 = (): string => `timestamp_micros(631152000000000 + ${below(50 * 31_557_600e6)})`;
  const aroundNow = `timestamp_seconds(unix_timestamp() - 315576000 + ${below(631_152_000)})`;
  const isNarrow = twists.fullWidth === false;

  const columns = {
    id: "id",
    d: sometimesNull(sometimesFar(`date_add(DATE '1990-01-01', ${below(18_262)})`, "DATE '9999-12-31'")),
    t: sometimesNull(`time_from_micros(${below(864e8)})`),
    ts: sometimesFar(since1990(), "TIMESTAMP '9999-12-31 12:00:00'"),
    ntz: sometimesFar(`CAST(${aroundNow} AS TIMESTAMP_NTZ)`, "TIMESTAMP_NTZ '9999-12-31 12:00:00'"),
    qty: sometimesNull(`1 + ${below(50)}`),
    price: `${random()} * 1000`,
    disc: `${random()} / 10`,
    amount: `CAST(${below(1e7)} * 0.01 AS DECIMAL(12,2))`,
    rate: `CAST(${below(11)} * 0.01 AS DECIMAL(4,2))`,
    big: isNarrow
      ? `CAST(${below(1e6)} AS BIGINT)`
      : `shiftleft(CAST(${below(2 ** 30)} AS BIGINT), ${twists.fullWidth ? 32 : 30}) + ${below(2 ** 30)}`,
    wide: `CAST(concat(${isNarrow ? "" : `${below(1e12)}, ${below(1e15)}, `}${below(1e6)}) AS DECIMAL(38,4))`,
    email: `concat(if(${random()} < 0.02, 'zoë', ${word()}), '.', ${word()}, ${below(1000)}, '@example.org')`,
    status: `array('new', 'paid', 'sent', 'returned', 'lost')[${below(5)}]`,
    stamp: `date_format(${since1990()}, 'yyyy-MM-dd HH:mm:ss')`,
    scores: `transform(sequence(0, ${below(8)}), i -> ${below(100)})`,
    payload: `concat('{"id":', id, ',"status":"', status, '","user":{"age":', ${below(90)}, ',"email":"', email, '"},"tags":["a","b"]}')`,
  };
  const items = Object.entries(columns).map(([name, value]) => `${value} AS ${name}`);
  const id = Int32Array.from({ length: rows }, (_, row) => row);
  return compileQuery(`SELECT ${items.join(", ")} FROM ids`, { schema: "id INT", timeZone: "UTC" }).run({ id });
}
