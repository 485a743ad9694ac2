package zoo;

