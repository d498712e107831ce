"""Runs one gnista query on Spark: spark-submit driver.py JOB_FILE FAILURE_FILE.

Everything about the query comes from the job file, whose form is `SparkJob` in job.ts.
"""

import json
import sys
from functools import reduce

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import BinaryType, StringType, StructType


def column(name):
    return F.col("`" + name.replace("`", "``") + "`")


def from_text(text, field, null_text):
    """A field of CSV as its column's type. What CAST cannot read is an error in either ANSI mode."""
    text = F.when((text != "") & (text != null_text), text)
    if isinstance(field.dataType, (StringType, BinaryType)):
        return text
    value = text.try_cast(field.dataType)
    problem = F.concat(F.lit("Spark cannot read '"), text, F.lit(f"' as {field.dataType.simpleString()}, in column {field.name}."))
    return F.when(value.isNull() & (F.trim(text) != ""), F.raise_error(problem)).otherwise(value)


def read(spark, source, table):
    schema = StructType.fromJson(source["schema"])
    frame = spark.read.format(source["format"]).options(**source["options"]).schema(schema).load(source["paths"])
    texts = source["textColumns"]
    if texts:
        frame = frame.filter(F.trim(F.concat_ws("", *map(column, texts))) != "")

    def pick(field, name):
        value = F.lit(None) if name is None else column(name)
        if name in texts:
            value = from_text(value, field, source["nullText"])
        return value.cast(field.dataType).alias(field.name)

    return frame.select(*map(pick, table.fields, source["columns"]))


def run(job):
    spark = SparkSession.builder.appName("gnista").config(map=job["settings"]).getOrCreate()
    if job["sources"]:
        table = StructType.fromJson(job["table"])
        frame = reduce(DataFrame.union, (read(spark, source, table) for source in job["sources"]))
        for name in job["tableNames"]:
            frame.createOrReplaceTempView(name)
    output = job["output"]
    result = spark.sql(job["sql"]).toDF(*output["names"])
    result.write.format(output["format"]).options(**output["options"]).save(output["path"])


def describe(error):
    """The innermost of Spark's own errors, since the outer ones only say which task or file failed."""
    name = error.getCondition() if hasattr(error, "getCondition") else None
    message = str(error)
    cause = getattr(error, "_origin", None) or getattr(error, "java_exception", None)
    while cause is not None:
        text = cause.getMessage() or ""
        if text.startswith("[") and "]" in text:
            name, message = text[1 : text.index("]")], text
        cause = cause.getCause()
    return {"errorClass": name, "message": message}


def main(job_path, failure_path):
    with open(job_path, encoding="utf-8") as file:
        job = json.load(file)
    try:
        run(job)
    except Exception as error:
        with open(failure_path, "w", encoding="utf-8") as file:
            json.dump(describe(error), file)
        sys.exit(1)


main(*sys.argv[1:])
