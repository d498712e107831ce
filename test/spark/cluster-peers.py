"""Has each engine read the files that gnista wrote into a folder, and write its own copy of what it read."""

import os
import sys

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

os.chdir(sys.argv[1])
names = sorted(name for name in os.listdir() if name.startswith("own-"))
parquet_names = [name for name in names if name.endswith(".parquet")]

for name in names:
    if name in parquet_names:
        table = pq.read_table(name)
        pq.write_table(table, f"pyarrow-{name}")
        # DuckDB reads a nested variant, but cannot write one.
        duckdb.sql("SELECT COLUMNS(lambda c: c != 'record') FROM read_parquet(?)", params=[name]).write_parquet(f"duckdb-{name}")
    else:
        is_stream = name.endswith(".arrows")
        table = (pa.ipc.open_stream if is_stream else pa.ipc.open_file)(name).read_all()
        with (pa.ipc.new_stream if is_stream else pa.ipc.new_file)(f"pyarrow-{name}", table.schema) as copy:
            copy.write(table)
    # The other files have a string that is not UTF-8.
    if "series" in name:
        table.validate(full=True)
        frame = polars.read_parquet(name) if name in parquet_names else polars.read_ipc(name)
        frame.write_parquet(f"polars-{name}.parquet")

settings = {"spark.sql.timeType.enabled": "true", "spark.sql.variant.writeShredding.enabled": "false"}
spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
for name in parquet_names:
    spark.read.parquet(name).write.parquet(f"spark-{name}")
