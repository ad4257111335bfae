"""Connected components in PySpark's local mode. It needs Java, and `pip install pyspark`.

Try: mpcheck fuzz components --call examples/with_pyspark.py:components --timeout 120
"""

from __future__ import annotations

from functools import cache
from itertools import count
from tempfile import TemporaryDirectory

import networkx as nx
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as f


@cache
def _session() -> SparkSession:
    """It starts in the first call, and serves all the others."""
    settings: dict[str, str | float | bool | None] = {
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": False,
        "spark.ui.showConsoleProgress": False,
        "spark.sql.shuffle.partitions": 2,
        "spark.sql.adaptive.enabled": False,
        "spark.sql.codegen.wholeStage": False,
    }
    return SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()


def components(graph: nx.Graph[int]) -> object:
    """The rows of (vertex, label) that Spark collects are an answer as they are."""
    vertices = _session().createDataFrame([(v,) for v in graph], "vertex long")
    edges = _session().createDataFrame(list(graph.edges()), "u long, v long")
    with TemporaryDirectory() as folder:
        return _labels(vertices, edges, folder).collect()


def _labels(vertices: DataFrame, edges: DataFrame, folder: str) -> DataFrame:
    """Each round merges every vertex into its neighbour of least hash, so log n rounds do."""
    labels = vertices.withColumn("label", f.col("vertex"))
    arcs = edges.union(edges.select("v", "u"))
    for turn in count():
        arcs = _saved(arcs.where("u != v").distinct(), f"{folder}/arcs-{turn}")
        if arcs.isEmpty():
            break
        choices = arcs.union(arcs.select("u", "u")).groupBy(f.col("u").alias("old"))
        least = f.min_by("v", f.xxhash64("v", f.lit(turn))).alias("new")
        leaders = _saved(choices.agg(least), f"{folder}/leaders-{turn}")
        arcs = _renamed(_renamed(arcs, "u", leaders), "v", leaders)
        labels = _renamed(labels, "label", leaders)
    return labels


def _renamed(table: DataFrame, column: str, leaders: DataFrame) -> DataFrame:
    joined = table.join(leaders, f.col(column) == f.col("old"), "left")
    return joined.withColumn(column, f.coalesce("new", column)).drop("old", "new")


def _saved(table: DataFrame, path: str) -> DataFrame:
    """Read back from a file, so that the plan and its estimates do not grow with each round."""
    table.write.parquet(path)
    return _session().read.schema(table.schema).parquet(path)
