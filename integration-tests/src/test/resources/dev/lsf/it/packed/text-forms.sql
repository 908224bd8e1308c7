SELECT lsf_get('kinds', 'flag', 'k1'), lsf_get('kinds', 'ratio', 'k1'), lsf_get('kinds', 'small', 'k1');
> TRUE | 1.0E10 | 0.1

SELECT lsf_get('kinds', 'tiny', 'k1'), lsf_get('kinds', 'at_time', 'k1');
> 0.0000000010 | 10:00:00

SELECT lsf_get('kinds', 'stamp', 'k1'), lsf_get('kinds', 'zoned', 'k1');
> 2024-01-01 00:00:00.120005 | 2024-01-01 10:00:00+05:30

SELECT lsf_get('kinds', 'uid', 'k1'), lsf_get('kinds', '"Two words"', 'k1'), lsf_get('sales', 'sold', ROW(1, DATE '2024-02-28'));
> 00000000-0000-0000-0000-00000000000a | hi | 2024-02-28
