import * as runtime from "../../runtime/numbers/elementary.js";
import { cubeRoot, hypotenuse, power } from "../../runtime/numbers/power.js";
import { asNullable, invoke, literal } from "../../tree/build.js";
import { BIGINT, DOUBLE, INT } from "../../types/data-type.js";
import { ANY_DAY_TIME, ANY_YEAR_MONTH, oneOf } from "../../types/families.js";
import { defineFunction, type Example, type FunctionRecord, reportedNullable, signature, TOTAL } from "../define.js";

const PARTIAL = { total: true, returnsNull: true };

/** Spark names the columns of most mathematical functions in capitals. */
function inCapitals(args: readonly string[], calledAs: string): string {
  return `${calledAs.toUpperCase()}(${args.join(", ")})`;
}

/** Of a function's two names, only `name` gets capitals. */
function inCapitalsAs(name: string): FunctionRecord["label"] {
  return (args, calledAs) => (calledAs === name ? inCapitals(args, name) : `${calledAs}(${args.join(", ")})`);
}

function ofDouble(name: string, helper: (x: number) => number, doc: string, example: Example): FunctionRecord {
  const signatures = [reportedNullable(signature([DOUBLE], DOUBLE, helper, TOTAL))];
  return defineFunction({ name, doc, examples: [example], signatures, label: inCapitals });
}

function constant(name: string, value: number, doc: string): FunctionRecord {
  const signatures = [{ args: [], lower: () => literal(value, DOUBLE) }];
  return defineFunction({ name, doc, examples: [[`${name}()`, String(value)]], signatures, label: inCapitals });
}

const NATURAL_LOGARITHM = signature([DOUBLE], DOUBLE, runtime.naturalLogarithm, PARTIAL);

export const elementaryFunctions: readonly FunctionRecord[] = [
  constant("pi", Math.PI, "The ratio of a circle's circumference to its diameter."),
  constant("e", Math.E, "The base of the natural logarithm."),
  ofDouble("sqrt", runtime.squareRoot, "The square root.", ["sqrt(2.25)", "1.5"]),
  ofDouble("cbrt", cubeRoot, "The cube root.", ["cbrt(-27)", "-3.0"]),
  ofDouble("exp", runtime.exponential, "e to a power.", ["exp(0)", "1.0"]),
  ofDouble("expm1", runtime.exponentialMinusOne, "`exp(x) - 1`, accurate near zero.", ["expm1(1e-20)", "1.0E-20"]),
  ofDouble("sin", runtime.sine, "The sine of an angle in radians.", ["sin(pi() / 2)", "1.0"]),
  ofDouble("cos", runtime.cosine, "The cosine of an angle in radians.", ["cos(pi())", "-1.0"]),
  ofDouble("tan", runtime.tangent, "The tangent of an angle in radians.", ["tan(0)", "0.0"]),
  ofDouble("cot", runtime.cotangent, "`1 / tan(x)`.", ["cot(0)", "Infinity"]),
  ofDouble("sec", runtime.secant, "`1 / cos(x)`.", ["sec(0)", "1.0"]),
  ofDouble("csc", runtime.cosecant, "`1 / sin(x)`.", ["csc(pi() / 2)", "1.0"]),
  ofDouble("asin", runtime.arcsine, "The angle in radians that has this sine.", ["asin(1)", "1.5707963267948966"]),
  ofDouble("acos", runtime.arccosine, "The angle in radians that has this cosine.", ["acos(1)", "0.0"]),
  ofDouble("atan", runtime.arctangent, "The angle in radians that has this tangent.", [
    "atan(1)",
    "0.7853981633974483",
  ]),
  ofDouble("sinh", runtime.hyperbolicSine, "The hyperbolic sine.", ["sinh(0)", "0.0"]),
  ofDouble("cosh", runtime.hyperbolicCosine, "The hyperbolic cosine.", ["cosh(0)", "1.0"]),
  ofDouble("tanh", runtime.hyperbolicTangent, "The hyperbolic tangent.", ["tanh(100)", "1.0"]),
  ofDouble("asinh", runtime.inverseHyperbolicSine, "The inverse hyperbolic sine.", ["asinh(0)", "0.0"]),
  ofDouble("acosh", runtime.inverseHyperbolicCosine, "The inverse hyperbolic cosine.", ["acosh(1)", "0.0"]),
  ofDouble("atanh", runtime.inverseHyperbolicTangent, "The inverse hyperbolic tangent.", ["atanh(1)", "Infinity"]),
  ofDouble("degrees", runtime.toDegrees, "Converts radians to degrees.", ["degrees(pi())", "180.0"]),
  ofDouble("radians", runtime.toRadians, "Converts degrees to radians.", ["radians(180)", "3.141592653589793"]),
  defineFunction({
    name: "ln",
    doc: "The natural logarithm, or NULL unless the number is positive.",
    examples: [["ln(1)", "0.0"]],
    signatures: [NATURAL_LOGARITHM],
  }),
  defineFunction({
    name: "log",
    doc: "`log(base, x)` is the logarithm to a base, and `log(x)` the natural one. It is NULL unless the arguments are positive.",
    examples: [["log(2, 8)", "3.0"]],
    signatures: [NATURAL_LOGARITHM, signature([DOUBLE, DOUBLE], DOUBLE, runtime.logarithm, PARTIAL)],
    label: (args) => inCapitals(args.length === 1 ? ["E()", ...args] : args, "log"),
  }),
  defineFunction({
    name: "log10",
    doc: "The logarithm to base 10, or NULL unless the number is positive.",
    examples: [["log10(1000)", "3.0"]],
    signatures: [signature([DOUBLE], DOUBLE, runtime.commonLogarithm, PARTIAL)],
    label: inCapitals,
  }),
  defineFunction({
    name: "log2",
    doc: "The logarithm to base 2, or NULL unless the number is positive.",
    examples: [["log2(8)", "3.0"]],
    signatures: [signature([DOUBLE], DOUBLE, runtime.binaryLogarithm, PARTIAL)],
    label: inCapitals,
  }),
  defineFunction({
    name: "log1p",
    doc: "`ln(1 + x)`, accurate near zero.",
    examples: [["log1p(1e-20)", "1.0E-20"]],
    signatures: [signature([DOUBLE], DOUBLE, runtime.logarithmOfOnePlus, PARTIAL)],
    label: inCapitals,
  }),
  defineFunction({
    name: "power",
    aliases: ["pow"],
    doc: "The first number to the power of the second.",
    examples: [["power(2, 10)", "1024.0"]],
    signatures: [signature([DOUBLE, DOUBLE], DOUBLE, power, TOTAL)],
    label: inCapitalsAs("power"),
  }),
  defineFunction({
    name: "hypot",
    doc: "`sqrt(x * x + y * y)`, without overflow on the way.",
    examples: [["hypot(3, 4)", "5.0"]],
    signatures: [signature([DOUBLE, DOUBLE], DOUBLE, hypotenuse, TOTAL)],
    label: inCapitals,
  }),
  defineFunction({
    name: "atan2",
    doc: "`atan2(y, x)` is the angle in radians from the x axis to the point (x, y).",
    examples: [["atan2(0, -1)", "3.141592653589793"]],
    signatures: [signature([DOUBLE, DOUBLE], DOUBLE, runtime.angleOfPoint, TOTAL)],
    label: inCapitals,
  }),
  defineFunction({
    name: "signum",
    aliases: ["sign"],
    doc: "-1.0, 0.0 or 1.0, by the sign of a number or an interval.",
    examples: [["signum(-7)", "-1.0"]],
    signatures: [
      {
        args: [oneOf(DOUBLE, ANY_YEAR_MONTH, ANY_DAY_TIME)],
        lower: (args) =>
          asNullable(
            invoke(args[0].type.kind === "day-time" ? runtime.signOfLong : runtime.signOfDouble, args, DOUBLE, TOTAL),
          ),
      },
    ],
    label: inCapitalsAs("signum"),
  }),
  defineFunction({
    name: "factorial",
    doc: "The factorial of a number from 0 to 20, and otherwise NULL.",
    examples: [["factorial(5)", "120"]],
    signatures: [signature([INT], BIGINT, runtime.factorial, PARTIAL)],
  }),
  defineFunction({
    name: "width_bucket",
    doc: "`width_bucket(x, from, to, n)` tells which of n equal buckets holds x, counting from 1. It is 0 before the range and n + 1 after it.",
    examples: [["width_bucket(5.3, 0, 10, 5)", "3"]],
    signatures: [
      signature([DOUBLE, DOUBLE, DOUBLE, BIGINT], BIGINT, runtime.widthBucket, PARTIAL),
      {
        args: [ANY_YEAR_MONTH, ANY_YEAR_MONTH, ANY_YEAR_MONTH, BIGINT],
        lower: (args) => invoke(runtime.widthBucket, args, BIGINT, PARTIAL),
      },
      {
        args: [ANY_DAY_TIME, ANY_DAY_TIME, ANY_DAY_TIME, BIGINT],
        lower: (args) => invoke(runtime.widthBucketOfLongs, args, BIGINT, PARTIAL),
      },
    ],
  }),
];
