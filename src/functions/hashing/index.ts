import type { FunctionRecord } from "../define.js";
import { cipherFunctions } from "./ciphers.js";
import { digestFunctions } from "./digests.js";
import { hashFunctions } from "./hashes.js";

export const hashingFunctions: readonly FunctionRecord[] = [...hashFunctions, ...digestFunctions, ...cipherFunctions];
