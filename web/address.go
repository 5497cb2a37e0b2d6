package web

import (
	"net"
	"slices"
	"strconv"
)

// localAddress is where this machine's browser finds a listener. Browsers refuse the address that means "any".
func localAddress(listener *net.TCPAddr) string {
	if listener.IP.IsUnspecified() {
		return net.JoinHostPort("127.0.0.1", strconv.Itoa(listener.Port))
	}
	return listener.String()
}

// homeAddress is where other devices find a listener that takes any address, or else "".
func homeAddress(listener *net.TCPAddr, machine []net.IP) string {
	if !listener.IP.IsUnspecified() {
		return ""
	}
	// Homes use 192.168 most, and containers and VPNs the other private ranges.
	for _, likely := range []func(net.IP) bool{
		func(ip net.IP) bool { return ip.IsPrivate() && ip.To4()[0] == 192 }, net.IP.IsPrivate, net.IP.IsGlobalUnicast,
	} {
		if i := slices.IndexFunc(machine, func(ip net.IP) bool { return ip.To4() != nil && likely(ip) }); i >= 0 {
			return "http://" + net.JoinHostPort(machine[i].String(), strconv.Itoa(listener.Port)) + "/"
		}
	}
	return ""
}

// machineAddresses lists those of the interfaces that are connected.
func machineAddresses() (ips []net.IP) {
	interfaces, _ := net.Interfaces() // with none, no address is offered
	for _, i := range interfaces {
		addresses, _ := i.Addrs()
		for _, address := range addresses {
			if network, ok := address.(*net.IPNet); ok && i.Flags&net.FlagRunning != 0 {
				ips = append(ips, network.IP)
			}
		}
	}
	return ips
}
