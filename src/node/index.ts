export { type FileProgress, type FileQuery, type FileQueryOptions, queryFiles } from "./file-query.js";
export type { WriteOptions } from "./options.js";
export { type WriteTablesOptions, writeTables } from "./write-tables.js";
