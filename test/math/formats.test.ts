/** Patterns come from users, so whatever they hold must give an answer or a GnistaError. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";

const RUNS = { seed: 20_261_221, numRuns: 1500 };

const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(""));

/** Checks each outcome, and that the patterns were neither all good nor all bad. */
function answersOrRefuses(arbitraries, run) {
  const seen = new Set();
  const property = fc.property(fc.tuple(...arbitraries), (values) => {
    try {
      const { x } = run(...values);
      assert.ok(x === null || (typeof x === "string" && !x.includes("undefined")), `got ${x}`);
      seen.add("answer");
    } catch (error) {
      if (!(error instanceof GnistaError) || error.cause !== undefined) throw error;
      seen.add("refusal");
    }
  });
  fc.assert(property, RUNS);
  assert.equal([...seen].sort(), ["answer", "refusal"]);
}

test("format_string takes any pattern", () => {
  const query = compile("SELECT format_string(p, d, n, s, int(n % 70000), 1.5, NULL) AS x FROM t", {
    schema: "p STRING, d DOUBLE, n BIGINT, s STRING",
  });
  const pieces = [..."%%%%-#+ 0,(<.17sSdxXofeEgabchtYn😀", "2$", "4$", "%.3", "99999999", "9999999999"];
  const values = [textOf(pieces), fc.double(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.string()];
  answersOrRefuses(values, (p, d, n, s) => query.row({ p, d, n, s }));
});

test("format_number takes any pattern", () => {
  const query = compile("SELECT format_number(d, p) || format_number(n, p) AS x FROM t", {
    schema: "p STRING, d DOUBLE, n DECIMAL(20,3)",
  });
  answersOrRefuses([textOf("##00,.E;%‰¤'-x😀"), fc.double(), fc.integer()], (p, d, n) => query.row({ p, d, n }));
});

test("to_char and to_number take any format", () => {
  const formats = textOf([..."999000,G.D$Sx", "MI", "PR"]);
  answersOrRefuses([formats, textOf("0123,.$+-<> ٣"), fc.integer()], (format, s, n) => {
    const sql = `SELECT concat_ws('|', to_char(n * 0.01, '${format}'), string(try_to_number(s, '${format}'))) AS x FROM t`;
    return compile(sql, { schema: "s STRING, n INT", mode: "interpreted" }).row({ s, n });
  });
});

for (const call of ["format_string('%101d', 1)", "format_string('%.101f', 1D)", "format_number(1.5, 101)"]) {
  test(`${call} keeps to limits.valueSize`, () => {
    assert.throws(
      () => compile(`SELECT ${call}`, { limits: { valueSize: 100 } }).run(),
      (error) => error.errorClass === "LIMIT_EXCEEDED",
    );
  });
}

test.run();
