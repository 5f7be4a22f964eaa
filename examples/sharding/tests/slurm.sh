#!/bin/bash
# The recipe for Slurm, on a one-node cluster that lives as long as this test. That cluster has no
# authentication, so it gets a network of its own with nothing but the loopback device.
#
# Run as root, with the packages slurmctld, slurmd, slurm-client and iproute2:
#     bash examples/sharding/tests/slurm.sh build
if [[ ! -v CVB_OWN_NETWORK ]]; then
    CVB_OWN_NETWORK=1 exec unshare --net bash "$0" "$@"
fi
source "$(dirname "$0")/recipe.bash"
recipe=slurm.sh
needs ip slurmctld slurmd sbatch sinfo

ip link set lo up || exit
ip address add 127.0.0.2/8 dev lo # name look-ups fail where 127.0.0.1 is the only address

cluster=$(mktemp -d)
export SLURM_CONF=$cluster/slurm.conf
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$cluster
SlurmdSpoolDir=$cluster
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
CONFIGURATION

slurmctld -D &>"$cluster/slurmctld.log" &
controller=$!
slurmd -D -N node &>"$cluster/slurmd.log" &
node=$!
trap 'kill $controller $node; wait; rm -r "$cluster"' EXIT

until [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; do
    ((SECONDS < 30)) || fail "Slurm did not start: $(tail "$cluster"/*.log)"
    sleep 1
done
run_tests
