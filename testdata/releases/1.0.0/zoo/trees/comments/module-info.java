
/*@qual.Note("module")*/
module zoo.core {}
