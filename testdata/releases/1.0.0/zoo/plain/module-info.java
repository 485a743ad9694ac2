
module zoo.core {}
