head_column: .word 0
straighten: jp __WRITE_PAR
