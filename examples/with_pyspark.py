"""Connected components in PySpark's local mode. It needs Java, and `pip install pyspark`.

Try: mpcheck fuzz components --call examples/with_pyspark.py:components --timeout 120
"""

from __future__ import annotations

from functools import cache
from itertools import count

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
        "spark.sql.execution.arrow.pyspark.enabled": True,
    }
    return SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()


def components(graph: nx.Graph[int]) -> object:
    """Each round merges every vertex into the neighbour of least hash, as randomised contraction
    does, so the number of rounds is logarithmic."""
    spark = _session()
    labels = spark.createDataFrame([(v, v) for v in graph], "vertex long, label long")
    arcs = spark.createDataFrame([*graph.to_directed().edges()], "u long, v long")
    for turn in count():
        arcs = _settled(arcs.where("u != v").distinct())
        if arcs.isEmpty():
            break
        closed = arcs.union(arcs.select("u", "u"))
        leaders = _settled(
            closed.groupBy(f.col("u").alias("old")).agg(
                f.min_by("v", f.xxhash64("v", f.lit(turn))).alias("new")
            )
        )
        arcs = _renamed(_renamed(arcs, "u", leaders), "v", leaders)
        labels = _renamed(labels, "label", leaders)
    return labels.collect()


def _renamed(table: DataFrame, column: str, leaders: DataFrame) -> DataFrame:
    joined = table.join(leaders, f.col(column) == f.col("old"), "left")
    return joined.withColumn(column, f.coalesce("new", column)).drop("old", "new")


def _settled(table: DataFrame) -> DataFrame:
    """Computed now, so that the plan does not grow from round to round."""
    return table.localCheckpoint()
