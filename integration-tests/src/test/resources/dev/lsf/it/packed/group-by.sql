SELECT price, COUNT(*), SUM(item) FROM sales GROUP BY price ORDER BY price;
> 0.00 | 500 | 0
> 1.25 | 500 | 500
> 2.50 | 500 | 1000
> 3.75 | 500 | 1500

SELECT city, MIN(zip), MAX(zip) FROM shops GROUP BY city HAVING COUNT(*) < 200 ORDER BY city NULLS LAST;
> City 9 | 90 | 98
> NULL | 99 | 99

SELECT COUNT(*), COUNT(city), COUNT(DISTINCT city) FROM shops;
> 2000 | 1980 | 10
