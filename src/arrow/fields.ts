import * as arrow from "apache-arrow";
import { TYPE_METADATA_KEY } from "../table/arrow-format.js";
import { elementType } from "../table/compact.js";
import { type DataType, type Field, typeSQL } from "../types/data-type.js";

export function toField({ name, type, nullable }: Field): arrow.Field {
  const needsNote = ["time", "year-month", "day-time", "variant"].includes(type.kind);
  const metadata = new Map(needsNote ? [[TYPE_METADATA_KEY, typeSQL(type)]] : []);
  return new arrow.Field(name, toType(type), nullable, metadata);
}

function toType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "void":
    case "opaque":
      return new arrow.Null();
    case "boolean":
      return new arrow.Bool();
    case "tinyint":
      return new arrow.Int8();
    case "smallint":
      return new arrow.Int16();
    case "int":
      return new arrow.Int32();
    case "bigint":
      return new arrow.Int64();
    case "float":
      return new arrow.Float32();
    case "double":
      return new arrow.Float64();
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, 128);
    case "string":
    case "variant":
      return new arrow.Utf8();
    case "binary":
      return new arrow.Binary();
    case "date":
      return new arrow.DateDay();
    case "time":
      return new arrow.TimeNanosecond();
    case "timestamp":
      return new arrow.TimestampMicrosecond("UTC");
    case "timestamp_ntz":
      return new arrow.TimestampMicrosecond();
    case "year-month":
      return new arrow.IntervalYearMonth();
    case "day-time":
      return new arrow.DurationMicrosecond();
    case "interval":
      return new arrow.IntervalMonthDayNano();
    case "array":
      return new arrow.List(toField({ name: "element", type: type.element, nullable: type.containsNull }));
    case "map":
      return new arrow.Map_(toField({ name: "entries", type: elementType(type), nullable: false }));
    case "struct":
      return new arrow.Struct(type.fields.map(toField));
  }
}
