SELECT s.city, SUM(x.price) FROM sales x JOIN shops s ON s.id = x.shop
WHERE s.id < 20 GROUP BY s.city ORDER BY s.city;
> City 0 | 32.50
> City 1 | 42.50

-- A join on the learned column, where NULL matches nothing.
SELECT a.id, COUNT(b.id) FROM shops a LEFT JOIN shops b ON a.city = b.city
WHERE a.id IN (1, 98, 99) GROUP BY a.id ORDER BY a.id;
> 1 | 200
> 98 | 180
> 99 | 0

SELECT COUNT(*) FROM shops WHERE city = 'City 0' AND id IN (SELECT shop FROM sales WHERE price = 0);
> 30
