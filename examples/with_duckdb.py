"""Connected components by one DuckDB query, in a program that knows nothing of mpcheck.

Try: mpcheck fuzz components --exec "python examples/with_duckdb.py {graph} {vertices} {answer}"
"""

import sys

import duckdb

# Each vertex takes the least label among its neighbours, until no label changes.
QUERY = """
WITH RECURSIVE
    edges AS (
        FROM read_csv($graph, delim = ' ', auto_detect = false, header = false,
                      columns = {'u': 'VARCHAR', 'v': 'VARCHAR'})
    ),
    arcs AS MATERIALIZED (SELECT u, v FROM edges UNION ALL SELECT v, u FROM edges),
    labels(vertex, label) USING KEY (vertex) AS (
        SELECT vertex, vertex
        FROM read_csv($vertices, delim = ' ', auto_detect = false, header = false,
                      columns = {'vertex': 'VARCHAR'})
        UNION ALL
        SELECT arcs.v, min(changed.label)
        FROM labels AS changed
        JOIN arcs ON arcs.u = changed.vertex
        JOIN recurring.labels AS known ON known.vertex = arcs.v
        WHERE changed.label < known.label
        GROUP BY arcs.v
    )
FROM labels
"""

if __name__ == "__main__":
    graph, vertices, answer = sys.argv[1:]
    files = {"graph": graph, "vertices": vertices, "answer": answer}
    duckdb.execute(f"COPY ({QUERY}) TO $answer (FORMAT csv)", files)
