INSERT INTO pipeline.builds SELECT $name, $deps, coalesce(max(sequence), 0) + 1 FROM pipeline.builds;
