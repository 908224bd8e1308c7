-- Writes that leave inline rows.
UPDATE shipments SET city = UPPER(city), size = NULL WHERE id < 5;
UPDATE shipments SET zip = NULL, size = 'large', sent = DATE '1999-12-31' WHERE id BETWEEN 4 AND 9;
INSERT INTO shipments(id, zip, city) VALUES (0, 1, 'New');
INSERT INTO words VALUES 'new', NULL, 'word 1';
