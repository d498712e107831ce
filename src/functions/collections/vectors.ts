/** Arrays of FLOAT as vectors. */
import {
  vectorCosineSimilarity,
  vectorDistance,
  vectorInnerProduct,
  vectorNorm,
  vectorNormalize,
} from "../../runtime/collections/vectors.js";
import { invoke, literal } from "../../tree/build.js";
import type { Helper } from "../../tree/expression.js";
import { arrayType, type DataType, FLOAT } from "../../types/data-type.js";
import { family } from "../../types/families.js";
import { defineFunction, type FunctionRecord, type Signature } from "../define.js";

/** Spark casts nothing to these, not even an untyped NULL. */
const VECTOR = family("ARRAY<FLOAT>", (type) => type.kind === "array" && type.element.kind === "float");
const DEGREE = family("FLOAT", ({ kind }) => kind === "float");

function ofTwoVectors(helper: Helper): Signature {
  return { args: [VECTOR, VECTOR], lower: (args) => invoke(helper, args, FLOAT, { returnsNull: true }) };
}

function withDegree(helper: Helper, type: DataType): Signature {
  return {
    args: [VECTOR],
    optional: [[DEGREE, literal(2, FLOAT)]],
    lower: (args) => invoke(helper, args, type, { returnsNull: true }),
  };
}

export const vectorFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "vector_inner_product",
    doc: "The dot product of two equally long arrays of FLOAT.",
    examples: [["vector_inner_product(array(1F, 2F), array(3F, 4F))", "11.0"]],
    folds: "late",
    signatures: [ofTwoVectors(vectorInnerProduct)],
  }),
  defineFunction({
    name: "vector_cosine_similarity",
    doc: "The cosine of the angle between two equally long arrays of FLOAT. NULL if either is all zeros.",
    examples: [["vector_cosine_similarity(array(1F, 0F), array(3F, 4F))", "0.6"]],
    folds: "late",
    signatures: [ofTwoVectors(vectorCosineSimilarity)],
  }),
  defineFunction({
    name: "vector_l2_distance",
    doc: "The Euclidean distance between two equally long arrays of FLOAT.",
    examples: [["vector_l2_distance(array(1F, 1F), array(4F, 5F))", "5.0"]],
    folds: "late",
    signatures: [ofTwoVectors(vectorDistance)],
  }),
  defineFunction({
    name: "vector_norm",
    doc: "The norm of an array of FLOAT. The degree is 1, 2 (the default) or infinity.",
    examples: [
      ["vector_norm(array(3F, -4F))", "5.0"],
      ["vector_norm(array(3F, -4F), 1F)", "7.0"],
    ],
    folds: "late",
    signatures: [withDegree(vectorNorm, FLOAT)],
  }),
  defineFunction({
    name: "vector_normalize",
    doc: "An array of FLOAT divided by its norm, of degree 1, 2 (the default) or infinity. NULL if it is all zeros.",
    examples: [["vector_normalize(array(3F, -4F))", "[0.6, -0.8]"]],
    folds: "late",
    signatures: [withDegree(vectorNormalize, arrayType(FLOAT))],
  }),
];
