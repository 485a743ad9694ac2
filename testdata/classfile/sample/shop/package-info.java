@probe.Note(2)
package shop;
