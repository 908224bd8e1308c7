-- format-1.mv.db.gz is rows.sql, this, writes.sql and SHUTDOWN COMPACT, run on H2 2.3.232.
RUNSCRIPT FROM 'classpath:lsf/install.sql';
CALL lsf_compress('shipments', 'size', 'model=tree; features=city');
CALL lsf_compress('shipments', 'weight', 'model=tree; features=sent');
CALL lsf_compress('shipments', 'sent', 'model=tree; features=price');
CALL lsf_compress('shipments', 'city', 'model=tree; features=zip');
CALL lsf_compress('shipments', 'price', 'model=frequency');
CALL lsf_compress('words', 'word', 'model=frequency');
CALL lsf_materialize('cities', 'SELECT id, city FROM shipments WHERE id > 100', 'id');
