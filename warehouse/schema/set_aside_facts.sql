CREATE TABLE set_aside_facts AS FROM facts LIMIT 0;
