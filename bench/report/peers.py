"""Times one peer on one thread, and prints its nanoseconds a row for each workload as JSON.

Usage: peers.py duckdb|polars|spark JOB.json. A peer reads its own in-memory copy of the table and keeps its
result in its own format. The fastest run counts.
"""
import json
import os
import sys
from datetime import datetime, timedelta
from time import perf_counter
from zoneinfo import ZoneInfo

os.environ["POLARS_MAX_THREADS"] = "1"
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"

import pyarrow
import pyarrow.parquet

with open(sys.argv[2]) as file:
    job = json.load(file)
table = pyarrow.ipc.open_file(job["table"]).read_all()
# DuckDB and Spark take TIME in microseconds.
in_micros = table.set_column(table.schema.get_field_index("t"), "t", table["t"].cast(pyarrow.time64("us")))


def best_seconds(work):
    times = []
    while len(times) < 3 or sum(times) < job["seconds"]:
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return min(times)


def time_duckdb():
    import duckdb

    connection = duckdb.connect(config={"threads": 1})
    connection.execute("SET TimeZone = ?", [job["timeZone"]])
    connection.from_arrow(in_micros).create("events")
    for workload in job["workloads"]:
        sql = workload.get("duckdb", workload["sql"])
        yield workload["name"], best_seconds(lambda: connection.sql(sql).materialize())


def time_polars():
    import polars as pl

    c = pl.col
    events = pl.from_arrow(table).lazy()
    now = datetime.now(ZoneInfo(job["timeZone"])).replace(tzinfo=None)
    combined = c.d.dt.combine(c.t, "us")
    local = c.ts.dt.convert_time_zone(job["timeZone"])
    is_settled = c.status.is_in(["paid", "sent"])
    queries = {
        "make-ntz": events.select(combined),
        "recent": events.filter(c.ntz > now - timedelta(hours=1)).select(c.id, c.ntz),
        "fused": events.with_columns(at=combined)
        .filter(c.at < now, c.qty > 10)
        .select(c.id, a=c.at + timedelta(minutes=90), b=c.at.dt.hour(), c=pl.lit(now)),
        "calendar": events.select(
            a=c.d.dt.year(), b=c.d.dt.month(), c=c.d.dt.weekday() % 7 + 1, e=c.d.dt.offset_by(pl.format("{}mo", c.qty))
        ),
        "zone": events.select(a=local.dt.hour(), b=local.dt.date()),
        "double": events.filter(c.disc.is_between(0.02, 0.08), c.qty < 40).select(c.price * (1 - c.disc) * c.qty),
        "decimal": events.select((c.amount * (1 - c.rate)).round(2, mode="half_away_from_zero")),
        "branches": events.select(
            pl.when(is_settled).then(c.big + c.qty).when(c.qty.is_null()).then(0).otherwise(c.big % 1000)
        ),
        "strings": events.filter(c.email.str.contains("echo", literal=True)).select(
            c.email.str.slice(0, 8).str.to_uppercase() + "-" + c.status
        ),
        "parse": events.select(c.stamp.str.to_datetime("%Y-%m-%d %H:%M:%S", time_unit="us", cache=False)),
        "format": events.select(c.ntz.dt.to_string("%d %b %Y %H:%M")),
        "regex": events.select(c.email.str.extract("([0-9]+)@", 1)),
    }
    for name, query in queries.items():
        yield name, min(best_seconds(lambda: query.collect(engine=engine)) for engine in ("in-memory", "streaming"))


def time_spark():
    from pyspark.sql import SparkSession

    # Several copies of the table make the start of a job count for less.
    copies = 4
    parquet = job["table"] + ".parquet"
    pyarrow.parquet.write_table(pyarrow.concat_tables([in_micros] * copies), parquet)
    settings = {
        "spark.driver.memory": "6g",
        "spark.log.level": "OFF",
        "spark.sql.inMemoryColumnarStorage.compressed": "false",
        "spark.sql.session.timeZone": job["timeZone"],
        "spark.sql.timeType.enabled": "true",
        "spark.sql.warehouse.dir": job["table"] + ".warehouse",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    cached = spark.read.parquet(parquet).coalesce(1).cache()
    cached.createOrReplaceTempView("events")
    cached.count()
    for workload in job["workloads"]:
        sink = lambda: spark.sql(workload["sql"]).write.format("noop").mode("overwrite").save()
        yield workload["name"], best_seconds(sink) / copies


timings = {"duckdb": time_duckdb, "polars": time_polars, "spark": time_spark}[sys.argv[1]]()
print(json.dumps({name: seconds * 1e9 / table.num_rows for name, seconds in timings}))
