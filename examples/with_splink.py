"""Splink's clustering, which takes two tables and gives a pandas frame.

Try: mpcheck fuzz components --call examples/with_splink.py:components --with text-ids
"""

from __future__ import annotations

import networkx as nx
import pyarrow as pa
from splink import DuckDBAPI
from splink.clustering import cluster_pairwise_predictions_at_threshold


def components(graph: nx.Graph[int | str]) -> object:
    # The type is stated, since a table without rows gives nothing to infer it from.
    kind = pa.string() if any(isinstance(v, str) for v in graph) else pa.int64()
    records = pa.table({"id": pa.array(list(graph), kind)})
    ends = {"id_l": [u for u, _ in graph.edges()], "id_r": [v for _, v in graph.edges()]}
    matches = pa.table({name: pa.array(ids, kind) for name, ids in ends.items()})
    clusters = cluster_pairwise_predictions_at_threshold(records, matches, DuckDBAPI(), "id")
    return clusters.as_duckdbpyrelation().select("id, cluster_id").df()
