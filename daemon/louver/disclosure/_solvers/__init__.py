"""One method for each kind of privacy function. A method proposes, and the certificate checks."""
