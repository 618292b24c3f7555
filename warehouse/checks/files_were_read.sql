SELECT document, message FROM documents WHERE status = 'rejected' OR len(warnings) > 0 ORDER BY document;
