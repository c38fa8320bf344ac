# Guards our own metrics. `make gate-baselines` accepts their present figures.
GATES := rc rlc line coupled
GATE_rc := routed:nets=300,length=1mm,fanout_min=4 tree:nets=30,nodes=30,loops=1 --rd 0,100 --ramp 0,50p
GATE_rlc := tree:nets=12,nodes=12,l=50p --rd 25,400 --ramp 0,20p
GATE_line := $(foreach length,2mm 5mm 10mm,tline:tech=kavicharan,length=$(length),load=50f) \
             --rd 50,300 --ramp 0,100p
GATE_coupled := --noise coupled:clusters=20 bus:wires=3,length=1mm --ramp 0,50p

.PHONY: gate gate-baselines
gate: $(BUILD)/wirebench
	@status=0; for name in $(GATES); do \
	    $< gate --baseline results/gate/$$name.json --junit $(BUILD)/gate-$$name.xml || status=1; \
	done; exit $$status

gate-baselines: $(BUILD)/wirebench
	@mkdir -p results/gate
	@$(foreach name,$(GATES),$< gate $(GATE_$(name)) --baseline results/gate/$(name).json --update &&) true
