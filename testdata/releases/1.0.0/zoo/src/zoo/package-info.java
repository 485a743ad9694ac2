@Note("package")
package zoo;

import qual.Note;
