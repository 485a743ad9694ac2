@probe.Note(1)
module shop.counter {}
