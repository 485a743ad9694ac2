/*@qual.Note("package")*/
package zoo;

