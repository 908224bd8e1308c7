SELECT COUNT(*) FROM shops WHERE city = 'City 9';
> 180

SELECT COUNT(*) FROM shops WHERE city IS NULL;
> 20

SELECT COUNT(*) FROM shops WHERE city <> 'City 0';
> 1780

SELECT id, city FROM shops WHERE id BETWEEN 98 AND 100 ORDER BY id;
> 98 | City 9
> 99 | NULL
> 100 | City 0

SELECT id FROM shops WHERE id > 1985 AND city LIKE '%8' ORDER BY id DESC LIMIT 2;
> 1989
> 1988

SELECT shop, sold, price FROM sales WHERE shop < 4 AND sold > DATE '2024-02-28' AND price >= 2.5 ORDER BY shop;
> 2 | 2024-02-29 | 2.50
> 3 | 2024-02-29 | 3.75
