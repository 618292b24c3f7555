CREATE TABLE chosen_facts AS FROM facts LIMIT 0;
