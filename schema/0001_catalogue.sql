-- The views are the public interface, and docs/schema.md describes them.
-- The tables behind them are packed, and may change with any migration.

-- One row for each matroid. An id starts with the size and rank, so a family is one range of keys.
CREATE TABLE matroid_rows (
    id TEXT PRIMARY KEY,
    name TEXT,
    size INTEGER,
    rank INTEGER,
    -- Two characters of the canonical form a byte. With form 0 or 1 they are the
    -- digits of the hex form, after that many for padding. With 2 or 3 they are
    -- a matrix over GF(form), in which f ends a row and e pads the end.
    form INTEGER,
    definition BLOB,
    bases INTEGER,
    circuits INTEGER,
    cocircuits INTEGER,
    flats INTEGER,
    cyclic_flats INTEGER,
    independent_sets INTEGER,
    beta INTEGER,
    loops INTEGER,
    coloops INTEGER,
    components INTEGER,
    connectivity INTEGER,
    girth INTEGER,
    cogirth INTEGER,
    automorphisms INTEGER,
    -- Bit sets, which the view spells out.
    classes INTEGER,
    minors INTEGER,
    profile BLOB
) WITHOUT ROWID;

-- The long values, which many matroids share, under a hash of both. They are JSON
-- without its outer brackets, two characters a byte: a is "," and b is "],[", and e pads the end.
CREATE TABLE profile_rows (
    profile BLOB PRIMARY KEY,
    flats_by_rank BLOB,
    tutte BLOB
) WITHOUT ROWID;

-- One row for each represented matroid. The matrix is canonical: a blob packed
-- as above over the fields up to GF(13), and otherwise text. The number 0 stands
-- for the matrix that is the matroid's definition.
CREATE TABLE representation_rows (
    id TEXT,
    field TEXT,
    matrix BLOB,
    automorphisms INTEGER,
    PRIMARY KEY (id, field, matrix)
) WITHOUT ROWID;

-- One row for each family that is whole, with what its generator counted.
CREATE TABLE coverage_rows (
    field TEXT,
    class TEXT,
    forbid TEXT,
    size INTEGER,
    rank INTEGER,
    count INTEGER,
    labelled TEXT,
    PRIMARY KEY (field, class, forbid, size, rank)
) WITHOUT ROWID;

-- Runs that were interrupted, and shards. The state is JSON, and counts only
-- matroids that were committed with it or before it.
CREATE TABLE run_rows (
    run TEXT PRIMARY KEY,
    state TEXT
) WITHOUT ROWID;

CREATE VIEW matroids AS SELECT
    m.id AS id,
    m.name AS name,
    CASE WHEN m.form < 2
        THEN 'r' || m.rank || 'n' || m.size || '_' || substr(lower(hex(m.definition)), 1 + m.form)
        ELSE 'GF' || m.form || ':' || replace(rtrim(hex(m.definition), 'E'), 'F', '/')
    END AS matroid,
    m.size AS size,
    m.rank AS rank,
    m.bases AS bases,
    m.circuits AS circuits,
    m.cocircuits AS cocircuits,
    m.flats AS flats,
    m.cocircuits AS hyperplanes,
    m.cyclic_flats AS cyclic_flats,
    m.independent_sets AS independent_sets,
    (SELECT '[' || replace(rtrim(hex(p.flats_by_rank), 'E'), 'A', ',') || ']'
        FROM profile_rows p WHERE p.profile = m.profile) AS flats_by_rank,
    (SELECT '[[' || replace(replace(rtrim(hex(p.tutte), 'E'), 'A', ','), 'B', '],[') || ']]'
        FROM profile_rows p WHERE p.profile = m.profile) AS tutte,
    m.beta AS beta,
    m.loops AS loops,
    m.coloops AS coloops,
    m.components AS components,
    m.connectivity AS connectivity,
    m.girth AS girth,
    m.cogirth AS cogirth,
    m.automorphisms AS automorphisms,
    m.girth > 2 AS simple,
    m.cogirth > 2 AS cosimple,
    m.connectivity >= 2 AS connected,
    m.connectivity >= 3 AS three_connected,
    m.girth >= m.rank AS paving,
    m.girth >= m.rank AND m.cogirth >= m.size - m.rank AS sparse_paving,
    m.classes & 1 AS self_dual,
    m.classes >> 1 & 1 AS binary,
    m.classes >> 2 & 1 AS ternary,
    m.classes >> 3 & 1 AS quaternary,
    m.classes >> 4 & 1 AS regular,
    m.classes >> 5 & 1 AS graphic,
    m.classes >> 6 & 1 AS cographic,
    '[' || rtrim(CASE WHEN m.minors & 1 THEN '"F7",' ELSE '' END
        || CASE WHEN m.minors & 2 THEN '"F7*",' ELSE '' END
        || CASE WHEN m.minors & 4 THEN '"F7-",' ELSE '' END
        || CASE WHEN m.minors & 8 THEN '"K33*",' ELSE '' END
        || CASE WHEN m.minors & 16 THEN '"K4",' ELSE '' END
        || CASE WHEN m.minors & 32 THEN '"K5*",' ELSE '' END
        || CASE WHEN m.minors & 64 THEN '"U24",' ELSE '' END
        || CASE WHEN m.minors & 128 THEN '"U25",' ELSE '' END
        || CASE WHEN m.minors & 256 THEN '"U35",' ELSE '' END, ',') || ']' AS minors
FROM matroid_rows m;

CREATE VIEW representations AS SELECT
    m.*,
    r.field AS field,
    CASE typeof(r.matrix)
        WHEN 'integer' THEN m.matroid
        WHEN 'blob' THEN r.field || ':' || replace(rtrim(lower(hex(r.matrix)), 'e'), 'f', '/')
        ELSE r.field || ':' || r.matrix
    END AS matrix
FROM representation_rows r JOIN matroids m ON m.id = r.id;

CREATE VIEW coverage AS SELECT field, class, size, rank, forbid, count, labelled FROM coverage_rows;
