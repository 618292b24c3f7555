SELECT document, kind, status, message
FROM documents
ORDER BY status = 'read', kind, document;
