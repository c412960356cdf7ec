from heatgrade.cli import main

main()
