import type { FunctionRecord } from "../define.js";
import * as constructors from "./constructors.js";

export const collectionsFunctions: readonly FunctionRecord[] = Object.values(constructors);
