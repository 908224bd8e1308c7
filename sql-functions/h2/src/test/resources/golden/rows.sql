-- The tables of format-1.mv.db.gz as they were compressed.
CREATE TABLE shipments(
    city VARCHAR_IGNORECASE, zip INT, id BIGINT PRIMARY KEY, size ENUM('small', 'large'),
    price NUMERIC(9, 2), sent DATE, weight DOUBLE PRECISION, note CLOB) AS
  SELECT 'City ' || zip / 4, zip, X, 1 + zip / 30, zip / 10 * 1.25, DATE '2020-02-27' + zip / 7,
      CASE WHEN MOD(X, 11) > 0 THEN zip / 20 * 0.1 END, CASE WHEN X = 1 THEN REPEAT('long ', 99) END
  FROM (SELECT X, CAST(MOD(X * X * 31 + X * 17, 601) / 10 AS INT) zip FROM SYSTEM_RANGE(1, 600));
CREATE INDEX ON shipments(city);
CREATE TABLE words(word VARCHAR) AS SELECT 'word ' || MOD(X * X, 7) FROM SYSTEM_RANGE(1, 300);
