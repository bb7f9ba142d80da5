from louver_protocol._cli import main

main(prog_name="louver-broker")
