SELECT lsf_get('shops', 0), lsf_get('shops', 2001), lsf_get('shops', 5000000000), lsf_get('shops', 1.5);
> NULL | NULL | NULL | NULL

SELECT lsf_get('shops', NULL), lsf_get('shops', 'city', NULL), lsf_get('shops', CAST(NULL AS INT));
> NULL | NULL | NULL

-- The row exists, and its value is NULL.
SELECT lsf_get('shops', 99);
> NULL

SELECT lsf_get('sales', ROW(7, DATE '2024-03-01')), lsf_get('sales', ROW(7, CAST(NULL AS DATE)));
> NULL | NULL

SELECT lsf_get('kinds', 'uid', 'K1');
> NULL

SELECT city FROM shops WHERE id = 2001;
