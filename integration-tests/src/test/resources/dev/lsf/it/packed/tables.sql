-- The zip code is the id modulo 100. Each ten zip codes are a city, but 99 has none.
CREATE TABLE shops(id INT PRIMARY KEY, zip INT, city VARCHAR) AS
  SELECT X, MOD(X, 100), CASE WHEN MOD(X, 100) < 99 THEN 'City ' || MOD(X, 100) / 10 END
  FROM SYSTEM_RANGE(1, 2000);
CALL lsf_compress('shops', 'city');

-- Shops 1 to 1000 sell on two days: item 0, 1, 2 or 3 by their id modulo 4.
CREATE TABLE sales(shop INT, sold DATE, item INT, price DECIMAL(6, 2), PRIMARY KEY (shop, sold)) AS
  SELECT s.X, DATEADD(DAY, d.X, DATE '2024-02-28'), MOD(s.X, 4), MOD(s.X, 4) * 1.25
  FROM SYSTEM_RANGE(1, 1000) s, SYSTEM_RANGE(0, 1) d;
CALL lsf_compress('sales', 'price');

CREATE TABLE kinds(code VARCHAR PRIMARY KEY, flag BOOLEAN, ratio DOUBLE, small REAL, tiny DECIMAL(12, 10),
    at_time TIME(6), stamp TIMESTAMP(6), zoned TIMESTAMP WITH TIME ZONE, uid UUID, "Two words" VARBINARY) AS
  SELECT 'k' || X, TRUE, 1e10, 0.1, 1e-9, TIME '10:00:00', TIMESTAMP '2024-01-01 00:00:00.120005',
    TIMESTAMP WITH TIME ZONE '2024-01-01 10:00:00+05:30', UUID '00000000-0000-0000-0000-00000000000a', X'6869'
  FROM SYSTEM_RANGE(1, 500);
CALL lsf_compress('kinds');
