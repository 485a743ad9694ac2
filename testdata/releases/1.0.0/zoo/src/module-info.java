import qual.Note;

@Note("module")
module zoo.core {}
