SELECT lsf_get('shops', 42);
> City 4

SELECT lsf_get('Public."SHOPS"', 'City', 1910);
> City 1

SELECT lsf_get('shops', '42'), lsf_get('shops', 42.0);
> City 4 | City 4

SELECT lsf_get('sales', ROW(7, DATE '2024-02-29'));
> 3.75

SELECT id, lsf_get('shops', id + 10) FROM shops WHERE id IN (5, 15) ORDER BY id;
> 5 | City 1
> 15 | City 2

SELECT COUNT(*) FROM sales WHERE shop <= 20 AND lsf_get('sales', ROW(shop, sold)) = '0.00';
> 10
